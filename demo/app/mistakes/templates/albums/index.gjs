<template>All the albums.</template>
