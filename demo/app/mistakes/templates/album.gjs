<template>{{@model.title}}, released on: {{@model.releasedOn}}</template>
