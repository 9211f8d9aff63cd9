import SongRow from 'kindling/components/song-row';

<template>
  <ol class="song-list" aria-label="Songs">
    {{#each @songs as |song|}}
      <SongRow @song={{song}} @queue={{@songs}} />
    {{else}}
      <li class="empty">No songs here.</li>
    {{/each}}
  </ol>
</template>
