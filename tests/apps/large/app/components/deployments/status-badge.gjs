import FdsBadge from '@fleet/design-system/components/fds/badge';

<template>
  <FdsBadge class="status-badge" @color={{@color}} @size={{@size}} @text={{@status}} />
</template>
