<template>
  <h1 class="venues-title">Venues</h1>
  {{outlet}}
</template>
