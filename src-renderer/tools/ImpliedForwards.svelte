<script lang="ts" module>
  let values = $state({
    pair: '',
    method: 'swaps' as 'swaps' | 'bonds' | 'zeros',
    years: '10',
    swaps: '',
    bonds: '',
    zeros: '',
  });
</script>

<script lang="ts">
  import Confirm, { type Question } from '../components/Confirm.svelte';
  import { app } from '../desk/app.svelte';
  import { ask, textUpload } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { keepAmong, MarketNames } from '../market/market-names.svelte';
  import Tool from './Tool.svelte';

  let question = $state.raw<Question>();
  const names = new MarketNames();
  keepAmong(
    () => values,
    'pair',
    () => names.pairs,
  );
  const isBonds = $derived(values.method === 'bonds');
  const headings = $derived(
    isBonds
      ? 'currency, years, coupon, price'
      : `years, ${values.pair.slice(0, 3)}, ${values.pair.slice(3)}${values.method === 'swaps' ? ', basis' : ''}`,
  );
  const fields = $derived([
    { name: 'pair', label: 'Pair', options: names.pairs, half: true },
    { name: 'years', label: 'Years', half: true },
    {
      name: 'method',
      label: 'Implied from',
      options: { swaps: 'swap rates and basis', bonds: 'one issuer’s bonds', zeros: 'zero yields' },
    },
    {
      name: values.method,
      label: isBonds ? 'The bonds' : 'Your own rates (optional)',
      lines: 9,
      placeholder: headings,
      hint: `Headings: ${headings}. ${isBonds ? 'Yearly coupons and clean prices, four or more bonds in each currency.' : 'Left empty, the market’s curves are used.'}`,
    },
  ]);
  const request = $derived.by(() => {
    const { pair, method, years } = values;
    const text = values[method].trim();
    return names.pairs.includes(pair) && (text || !isBonds)
      ? { source: app.source, pair, method, years, file: text ? textUpload('Your table', text) : undefined }
      : undefined;
  });
  const query = new Query('tools.impliedForwards', () => request);

  function use(): void {
    const text = `They replace the ${values.pair} points, basis and swap quotes over those years in the market of ${app.date}, as a new version of it. Saved runs keep the old one.`;
    const chosen = request;
    question = chosen && {
      title: 'Use the implied forwards?',
      text,
      button: 'Replace the quotes',
      run: () => ask('tools.useImpliedForwards', chosen),
    };
  }
</script>

<Tool
  about="FX forwards where none are quoted, or a check on those that are."
  {fields}
  bind:values
  {query}
  hint={names.pairs.length === 0 ? 'This market has no FX spot rate.' : 'Paste the issuer’s bonds into the box.'}
>
  <button type="button" disabled={!query.value || query.busy} onclick={use}>Use as the market’s forwards…</button>
</Tool>
<Confirm bind:question />
