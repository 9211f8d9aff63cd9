import tint from 'kindling/modifiers/tint';

const pattern = (album) => Number(album?.id ?? 0) % 5;

<template>
  <span class="cover" data-pattern={{pattern @album}} aria-hidden="true" {{tint @album.hue}} ...attributes></span>
</template>
