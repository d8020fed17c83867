<script lang="ts">
  import type { Row, View } from '../../src-main/contract';
  import PrintDialog from '../components/PrintDialog.svelte';
  import Result from '../components/Result.svelte';
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';

  let { view, run }: { view: View; run?: number } = $props();
  let due = $state.raw<{ counterparty: string; on: string }>();
  const source = $derived(run ? { run } : app.source);
  const notice = new Query('report.notice', () => due && { source: app.source, ...due });

  const notes = $derived([
    'Open a payment or a fixing for its notice, and a mover for its cash flows.',
    ...(view.charts.length === 0 ? ['From the second close on, a chart shows the value from close to close.'] : []),
  ]);

  function open({ trade, counterparty, date }: Row): void {
    if (trade === undefined) due = { counterparty: String(counterparty), on: String(date) };
    else app.tradeInView = { source, trade: String(trade) };
  }
</script>

<Result view={{ ...view, notes }} onopen={open} />
{#if due}<PrintDialog title="Notice" query={notice} onclose={() => (due = undefined)} />{/if}
