import SongForm from 'kindling/components/song-form';

<template><SongForm @song={{@model}} /></template>
