<script setup>
import { onScopeDispose, ref, shallowRef } from 'vue';
import { whenAnyValue } from 'advanced-element';
import { cabins } from '../shared/seat-picker.ts';

function useValue(source, path) {
  const value = shallowRef();
  onScopeDispose(whenAnyValue(source, path, (next) => (value.value = next)));
  return value;
}

const { state } = defineProps(['state']);
const cabin = ref('Economy');
const passengers = useValue(state.flight, 'passengers');
const board = (flight) => flight.passengers++;
</script>

<template>
  <seat-picker
    .viewModel="state.flight"
    .cabins="cabins()"
    .cabin="cabin"
    @cabin-changed="cabin = $event.detail.value"
  />
  <p>{{ passengers }} in {{ cabin }}</p>
  <button id="board" @click="board(state.flight)">Board one</button>
</template>
