<script setup lang="ts">
import 'path-view/android';
import Logo from './Logo.vue';
import { hear } from './probe';

defineProps<{ brand: string }>();
</script>

<template>
  <Logo :brand="brand" @drawn="hear('drawn')" />
  <path-view path="M0 0H9" duration="2s" @load="hear('load')" />
  <path-view source="no markup" @error="({ detail }) => hear(detail.code)" />
  <morph-button morph="play-stop" :disabled="false" @statechange="({ detail }) => hear(detail.state)" />
  <path-text v-if="false" autoplay duration="2s" @end="hear('written')">Hello</path-text>
  <path-player v-if="false" src="logo.pathview" autoplay @error="({ detail }) => hear(detail.code)" />
  <!-- @vue-expect-error There is no such sequence. -->
  <path-view v-if="false" sequence="one-at-a-time" />
</template>
