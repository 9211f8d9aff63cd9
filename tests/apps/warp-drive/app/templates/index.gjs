import VenuePage from '../components/venue-page';

<template><VenuePage /></template>
