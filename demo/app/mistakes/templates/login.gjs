<template>Please log in.</template>
