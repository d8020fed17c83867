<script lang="ts">
  import ScreenTabs from '../components/ScreenTabs.svelte';
  import Audit from './Audit.svelte';
  import Books from './Books.svelte';
  import Conventions from './Conventions.svelte';
  import Valuation from './Valuation.svelte';
</script>

<ScreenTabs
  pages={{
    valuation: ['Valuation', Valuation],
    conventions: ['Currencies, indices and holidays', Conventions],
    books: ['Books and backups', Books],
    audit: ['Audit trail', Audit],
  }}
/>
