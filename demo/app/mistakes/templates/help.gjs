<template>Help.</template>
