<template>
  <ul class="people">{{#each @model as |person|}}<li>{{person.name}}</li>{{/each}}</ul>
</template>
