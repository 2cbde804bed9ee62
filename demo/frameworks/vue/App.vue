<script setup>
import { reactive } from 'vue';
import { Flight } from '../shared/seat-picker.ts';
import Booking from './Booking.vue';

const state = reactive({ flight: new Flight(), isShown: true });
</script>

<template>
  <Booking v-if="state.isShown" :state="state" />
  <button id="toggle" @click="state.isShown = !state.isShown">Show or hide</button>
</template>
