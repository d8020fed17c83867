<script lang="ts">
  import { app } from '../desk/app.svelte';
  import Blotter from './Blotter.svelte';
  import { desk } from './ticket/draft.svelte';
  import Ticket from './ticket/Ticket.svelte';
  import Welcome from './Welcome.svelte';
</script>

{#if desk.draft}
  {#key desk.draft}<Ticket draft={desk.draft} />{/key}
{:else if app.book?.trades}
  <Blotter />
{:else}
  <Welcome />
{/if}
