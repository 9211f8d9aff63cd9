<template>Questions and answers.</template>
