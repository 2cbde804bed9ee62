<script>
  import { whenAnyValue } from 'advanced-element';
  import { cabins } from '../shared/seat-picker.ts';

  const toStore = (source, path) => ({ subscribe: (run) => whenAnyValue(source, path, run) });

  const { flight } = $props();
  let cabin = $state('Economy');
  const passengers = $derived(toStore(flight, 'passengers'));
  const board = (model) => model.passengers++;
</script>

<seat-picker
  viewModel={flight}
  cabins={cabins()}
  {cabin}
  oncabin-changed={(event) => (cabin = event.detail.value)}
></seat-picker>
<p>{$passengers} in {cabin}</p>
<button id="board" onclick={() => board(flight)}>Board one</button>
