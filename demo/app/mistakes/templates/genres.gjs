// Mistake: there is nowhere for a child route to render.
<template>Genres. The folk page should follow:</template>
