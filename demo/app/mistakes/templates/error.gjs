<template>That page failed.</template>
