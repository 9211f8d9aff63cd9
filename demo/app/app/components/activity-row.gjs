import formatDuration from 'kindling/helpers/format-duration';

const dates = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });
const when = (date) => (date ? dates.format(date) : '');

<template>
  <tr>
    <td><strong>{{if @play.song @play.song.title "A deleted song"}}</strong></td>
    <td class="muted wide-only">{{@play.song.artistName}}</td>
    <td class="muted">{{@play.device}}</td>
    <td class="muted">{{when @play.playedAt}}</td>
    <td class="muted figure">
      {{#if @play.skipped}}<span class="tag">skipped</span>{{/if}}
      {{formatDuration @play.seconds}}
    </td>
  </tr>
</template>
