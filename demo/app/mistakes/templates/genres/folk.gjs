<template>Folk.</template>
