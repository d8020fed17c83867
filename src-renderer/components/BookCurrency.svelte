<script lang="ts">
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';

  /** `what` is always in the book's own currency. Without it, this speaks only of a book whose currency looks unset. */
  let { what }: { what?: string } = $props();
  const own = $derived(app.book?.settings.reportingCurrency);
  const other = $derived(app.currency === own ? app.book?.likelierCurrency : what && app.currency);
</script>

{#if other}
  <p class="quiet">
    {what ? `${what} in the book’s currency, ${own}.` : `The book reports in ${own}, though no trade is in it.`}
    {#if !app.book?.runs.some(({ locked }) => locked)}<button
        type="button"
        class="link"
        onclick={() => app.act('Saving', () => ask('settings.save', { currency: other }))}
      >
        Make it {other}
      </button>{/if}
  </p>
{/if}
