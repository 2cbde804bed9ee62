<script>
  import { Flight } from '../shared/seat-picker.ts';
  import Booking from './Booking.svelte';

  const app = $state({ flight: new Flight(), isShown: true });
</script>

{#if app.isShown}<Booking flight={app.flight} />{/if}
<button id="toggle" onclick={() => (app.isShown = !app.isShown)}>Show or hide</button>
