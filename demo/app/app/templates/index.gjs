import AlbumCard from 'kindling/components/album-card';
import PageHeading from 'kindling/components/page-heading';
import StatTile from 'kindling/components/stat-tile';

const artistCount = (albums) => new Set(albums.map((album) => album.artist)).size;
const songCount = (albums) => albums.reduce((sum, album) => sum + album.songs.length, 0);

<template>
  <PageHeading @title="Albums" @subtitle="Everything on your shelf, ready to play." />
  <div class="stats">
    <StatTile @label="artists" @value={{artistCount @model}} />
    <StatTile @label="albums" @value={{@model.length}} />
    <StatTile @label="songs" @value={{songCount @model}} />
  </div>
  <div class="album-grid">
    {{#each @model as |album|}}
      <AlbumCard @album={{album}} />
    {{/each}}
  </div>
</template>
