import { fn } from '@ember/helper';
import { on } from '@ember/modifier';
import ActivityRow from 'kindling/components/activity-row';
import PageHeading from 'kindling/components/page-heading';
import formatNumber from 'kindling/helpers/format-number';

<template>
  <PageHeading @title="Activity" @subtitle="What you have been listening to, newest first." />
  <div class="toolbar">
    <button type="button" class="button" disabled={{@controller.isFirstPage}} {{on "click" (fn @controller.turn -1)}}>Newer</button>
    <span class="muted">Page {{formatNumber @controller.shownPage}} of {{formatNumber @controller.pageCount}}</span>
    <button type="button" class="button" disabled={{@controller.isLastPage}} {{on "click" (fn @controller.turn 1)}}>Older</button>
  </div>
  <table aria-label="Plays">
    <thead>
      <tr><th>Song</th><th class="wide-only">Artist</th><th>Device</th><th>When</th><th class="figure">Heard</th></tr>
    </thead>
    <tbody>
      {{#each @controller.plays as |play|}}
        <ActivityRow @play={{play}} />
      {{/each}}
    </tbody>
  </table>
</template>
