import { on } from '@ember/modifier';
import { LinkTo } from '@ember/routing';

<template>
  <main class="mistakes">
    <h1>Mistakes</h1>
    <p class="subtitle">
      This app is wrong on purpose. Emberscope's Problems tab names six of its mistakes at once, and the others as you try them.
      <a href="/">Back to Kindling</a>
    </p>
    <output>{{outlet}}</output>
    <ul>
      <li><LinkTo @route="genres.folk">Folk</LinkTo> renders nowhere.</li>
      <li><LinkTo @route="album" @model="1">An album</LinkTo> has lost its release date.</li>
      <li><LinkTo @route="album" @model="99">A lost album</LinkTo> gets a 404.</li>
      <li><LinkTo @route="new-song">New song</LinkTo> leaves a record behind when you go <LinkTo @route="index">home</LinkTo>.</li>
      <li><LinkTo @route="cart">The cart</LinkTo> does not update.</li>
      <li><LinkTo @route="listener">A listener</LinkTo> has blanks.</li>
      <li><LinkTo @route="account">Account</LinkTo> sends you somewhere else.</li>
      <li><LinkTo @route="song" @model={{@model}}>A song</LinkTo> works until you press Reload and record.</li>
      <li><button type="button" class="button" {{on "click" @controller.loadSongs}}>Load six songs</button> makes six requests.</li>
      <li><button type="button" class="button" {{on "click" @controller.saveBlank}}>Save a blank song</button> gets a 422.</li>
      <li><button type="button" class="button" {{on "click" @controller.startShuffle}}>Shuffle</button> sends an action that nothing handles.</li>
      <li><LinkTo @route="crashes">Crashes</LinkTo> has five ways to break a render.</li>
      <li>In Routes, open the application's controller and evaluate <code>minutesPlayed</code>.</li>
    </ul>
  </main>
</template>
