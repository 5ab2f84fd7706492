import { formatOctets } from '@septet/traces';
import type { ServiceState } from '../../src/api.ts';

export function healthOf(state: ServiceState | undefined): { tone: '' | 'good' | 'warn' | 'bad'; text: string } {
  if (!state) return { tone: '', text: '…' };
  if (state.replicas.length === 0) return { tone: 'bad', text: 'no answer' };
  if (!state.replicas.some((replica) => replica.state === 'ready')) return { tone: 'warn', text: 'not ready' };
  if (state.octetRate >= 1000) return { tone: 'good', text: `${formatOctets(state.octetRate)}/s` };
  return { tone: 'good', text: state.primitiveRate > 0 ? `${state.primitiveRate}/s` : 'idle' };
}
