import { on } from '@ember/modifier';
import { LinkTo } from '@ember/routing';
import NoticeToast from 'kindling/components/notice-toast';
import PlayerBar from 'kindling/components/player-bar';
import formatNumber from 'kindling/helpers/format-number';
import scrollToTop from 'kindling/modifiers/scroll-to-top';

<template>
  <div class="shell">
    <header class="sidebar">
      <span class="brand"><img src="/icon.svg" alt="" />Kindling</span>
      <nav aria-label="Library">
        <LinkTo @route="index">Albums</LinkTo>
        <LinkTo @route="artists">Artists</LinkTo>
        <LinkTo @route="songs">Songs</LinkTo>
        <LinkTo @route="activity">Activity</LinkTo>
        <LinkTo @route="about">About</LinkTo>
      </nav>
      <button type="button" class="button primary" {{on "click" @controller.addSong}}>Add song</button>
      <p class="muted loaded">{{formatNumber @model.activities.length}} plays loaded</p>
    </header>
    <main {{scrollToTop @controller.router.currentURL}}>{{outlet}}</main>
    <PlayerBar />
  </div>
  <NoticeToast />
</template>
