<template>{{@model.title}}. Now reload this page.</template>
