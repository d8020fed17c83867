<script lang="ts">
  import { findingText, type View } from '../../src-main/contract';
  import { ticketDesk } from '../book/ticket/draft.svelte';
  import Awaited from '../components/Awaited.svelte';
  import Field from '../components/Field.svelte';
  import { focusFirst } from '../components/focus';
  import Result from '../components/Result.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';

  const checks = new Query('valuation.check', () => ({ source: app.source }));
  let chosenId = $state('');
  const chosen = $derived(checks.value?.findings?.find(({ id }) => id === chosenId));
  /** A reason belongs to the finding that it was typed for. */
  const reasons = $state<Record<string, string | undefined>>({});
  const reason = $derived(reasons[chosenId] ?? '');

  /** An accepted finding moves down, which brings the next open one to the selected row. */
  function openFirst(view: View): View {
    const tables = view.tables.map((table) => ({
      ...table,
      rows: table.rows.toSorted((a, b) => Number(a.status !== 'open') - Number(b.status !== 'open')),
    }));
    return { ...view, tables };
  }

  /** The button that was pressed gives way to another, so the focus goes back to the list. */
  function save(button: Element, change: () => Promise<string>): void {
    focusFirst(button.closest('section'), '[role=grid]');
    void app.act('Saving', change);
  }

  function accept(event: SubmitEvent & { currentTarget: Element }): void {
    event.preventDefault();
    save(event.currentTarget, () => ask('valuation.accept', { source: app.source, ids: [chosenId], reason }));
  }
</script>

<Awaited query={checks}>
  {#snippet children(view)}
    <Result view={openFirst(view)} spare={['kind', 'subject']} onselect={(row) => (chosenId = String(row?.id))}>
      {#snippet detail()}
        {#if chosen}
          <form class="panel stack" aria-label="Finding" onsubmit={accept}>
            <p><b>{chosen.id}</b> {findingText(chosen)}</p>
            {#if chosen.accepted}
              <div class="row">
                <span class="quiet">Accepted by {chosen.accepted.user}: {chosen.accepted.reason}</span>
                <button
                  type="button"
                  onclick={({ currentTarget }) =>
                    save(currentTarget, () => ask('findings.reopen', { ids: [chosen.id] }))}
                >
                  Reopen
                </button>
              </div>
            {:else}
              <div class="row">
                {#if chosen.kind.startsWith('trade')}
                  <button type="button" onclick={() => ticketDesk.openBooked(chosen.subject)}>Open the trade</button>
                {:else if /^(quote|curve|market|fixing)/.test(chosen.kind)}
                  {@const tab = chosen.kind === 'fixing' ? 'fixings' : 'quotes'}
                  <button type="button" onclick={() => app.go('market', tab)}>Go to the {tab}</button>
                {/if}
                <div class="fill">
                  <Field
                    label="Reason"
                    bare
                    placeholder="If it is right as it stands, say why"
                    value={reason}
                    oninput={(text) => (reasons[chosenId] = text)}
                  />
                </div>
                <button class="primary" disabled={reason.trim() === '' || app.task !== undefined}>
                  Accept finding
                </button>
              </div>
            {/if}
          </form>
        {/if}
      {/snippet}
    </Result>
  {/snippet}
</Awaited>

<style>
  form {
    flex: none;
  }
</style>
