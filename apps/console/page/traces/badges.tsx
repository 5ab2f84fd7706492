import { counted, type TraceSummary } from '@septet/traces';
import type { VNode } from 'preact';

export function Badges({ summary }: { summary: TraceSummary }): VNode {
  const { failure, errors, lost, retransmissions, untraced, discarded, ended } = summary;
  return (
    <span class="badges">
      {!ended && <span class="badge">under way</span>}
      {failure !== undefined && <span class="badge bad">failed</span>}
      {failure === undefined && errors > 0 && <span class="badge bad">{counted(errors, 'error')}</span>}
      {lost > 0 && <span class="badge bad">{lost} dropped</span>}
      {retransmissions > 0 && <span class="badge warn">{retransmissions} sent again</span>}
      {untraced.units > 0 && <span class="badge">sampled</span>}
      {discarded > 0 && <span class="badge warn">cut short</span>}
    </span>
  );
}
