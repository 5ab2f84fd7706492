import { Controller, Get, Inject, Param } from '@nestjs/common';
import type { Trace, TraceSummary } from '@septet/traces';
import { Refusal } from '../http/errors.ts';
import { SearchParams } from '../http/request.ts';
import { TraceStore } from './store.ts';
import { TracesService } from './traces.service.ts';

const MOST_LISTED = 200;

/** Answers questions about the stored traces. With `settle`, it first waits for the spans that are on their way. */
@Controller('api/traces')
export class TracesController {
  constructor(
    @Inject(TraceStore) private readonly store: TraceStore,
    @Inject(TracesService) private readonly traces: TracesService,
  ) {}

  @Get()
  async list(@SearchParams() query: URLSearchParams): Promise<TraceSummary[]> {
    if (query.has('settle')) await this.traces.flushServices();
    const flags = { errors: query.has('errors'), background: query.has('background') };
    return this.store.list({ ...Object.fromEntries(query), ...flags }, MOST_LISTED);
  }

  /** With `from`, only the spans that came after that many. */
  @Get(':id')
  async read(@Param('id') id: string, @SearchParams() query: URLSearchParams): Promise<Trace> {
    if (query.has('settle')) await this.traces.settle(id);
    const [trace, another] = this.store.find(id);
    if (another) throw new Refusal(400, `Several traces start with ${id}. Give more of the id.`);
    if (trace) return { summary: trace.summary, spans: trace.spans.slice(Number(query.get('from'))) };
    if (id === 'latest') throw new Refusal(404, 'Nothing has been traced yet. Copy a file, then try again.');
    throw new Refusal(
      404,
      `There is no trace ${id}. The console keeps only the latest, and none from before it started.`,
    );
  }
}
