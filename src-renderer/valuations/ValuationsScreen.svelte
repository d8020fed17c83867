<script lang="ts">
  import NeedsMarket from '../components/NeedsMarket.svelte';
  import ScreenTabs from '../components/ScreenTabs.svelte';
  import BankCheck from './BankCheck.svelte';
  import Runs from './Runs.svelte';
  import Values from './Values.svelte';
</script>

<NeedsMarket>
  <ScreenTabs
    pages={{ values: ['Values', Values], runs: ['Saved runs', Runs], bank: ['Check the bank’s figure', BankCheck] }}
  />
</NeedsMarket>
