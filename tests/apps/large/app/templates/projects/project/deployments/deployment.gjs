import StatusBadge from 'fleet/components/deployments/status-badge';

<template>
  <p class="deployment">{{@model.name}} <StatusBadge @status={{@model.status}} /></p>
  {{outlet}}
</template>
