<script lang="ts">
  import type { Row } from '../../src-main/view/view';
  import Dialog from '../components/Dialog.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { Query } from '../desk/query.svelte';
  import { scope } from './scope.svelte';

  let opened = $state.raw<Row>();
  const payments = new Query('risk.payments', () => scope.request);
  const flows = new Query(
    'risk.paymentsOfMonth',
    () => opened && { ...scope.request, month: String(opened.month), paidIn: String(opened.currency) },
  );
</script>

<QueryResult query={payments} onopen={(row) => (opened = row)} />
{#if opened}<Dialog title="Payments" large onclose={() => (opened = undefined)}>
    <QueryResult query={flows} />
  </Dialog>{/if}
