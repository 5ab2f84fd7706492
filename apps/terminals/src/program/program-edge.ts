import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { Connection } from '@septet/bus';
import { vtService, type VtPrimitive } from '@septet/primitives/vt';
import { ServiceContext, until, type Workload } from '@septet/runtime';
import { ProgramDialogue, refusal, unsuitable, type ProgramConfig } from '@septet/terminals/virtual-terminal-users';

type Child = ChildProcessWithoutNullStreams;

/** A caller that writes more than this in one turn gets no credit until the program has read it. */
const MOST_UNREAD = 1024 * 1024;

/** Signals the program and whatever it has started. */
function signal({ pid }: Child, name: NodeJS.Signals): void {
  try {
    if (pid) process.kill(-pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

/** Runs the topology's program for each caller. A process cannot move, so a replica that must stop waits for its own. */
@Injectable()
export class ProgramEdge implements OnApplicationBootstrap, Workload {
  private readonly children = new Set<Child>();

  constructor(@Inject(ServiceContext) private readonly context: ServiceContext<ProgramConfig>) {}

  get pinned(): string[] {
    return Array.from(this.children, ({ pid }) => `a terminal's program, process ${pid}`);
  }

  async onApplicationBootstrap(): Promise<void> {
    const { context } = this;
    context.workloads.add(this);
    const answer = (connection: Connection<VtPrimitive>): void => void this.answer(connection).catch(context.die);
    await context.port('lower', vtService).listen(answer, context.config.application);
  }

  async leave(hurry: AbortSignal): Promise<void> {
    await until(() => this.children.size === 0, hurry);
    for (const child of this.children) signal(child, 'SIGKILL');
  }

  private async answer(connection: Connection<VtPrimitive>): Promise<void> {
    const { config, environment, log } = this.context;
    const refuse = (response: VtPrimitive): void => {
      connection.send(response);
      connection.close();
    };
    const call = await connection.next();
    if (call?.name !== 'VT-CONNECT.indication') return connection.close();
    const objection =
      this.children.size >= config.maxConnections ? refusal('too many users; try later') : unsuitable(call);
    if (objection) return refuse(objection);

    // The service's own environment holds the broker's credentials.
    const [program, ...parameters] = config.command;
    const child = spawn(program, parameters, { env: { PATH: environment.PATH, TERM: 'dumb' }, detached: true });
    this.children.add(child);
    try {
      await once(child, 'spawn');
    } catch (error) {
      this.children.delete(child);
      log.warn(`Cannot start ${program}: ${(error as Error).message}. Check "command" in the topology.`);
      return refuse(refusal('the program cannot be started'));
    }
    this.converse(connection, child);
  }

  private converse(connection: Connection<VtPrimitive>, child: Child): void {
    const { stdin, stdout, stderr } = child;
    const dialogue = new ProgramDialogue((request) => connection.send(request), {
      get behind(): boolean {
        return stdin.writableNeedDrain;
      },
      input(text) {
        if (stdin.writable) stdin.write(text);
        connection.hold(stdin.writable && stdin.writableLength > MOST_UNREAD);
      },
      endInput: () => stdin.end(),
      interrupt: () => signal(child, 'SIGINT'),
    });
    const pace = (): void => {
      for (const stream of [stdout, stderr]) stream[dialogue.blocked || connection.congested ? 'pause' : 'resume']();
    };
    const stop = (): void => {
      connection.close();
      if (this.children.delete(child)) signal(child, 'SIGKILL');
      for (const stream of [stdin, stdout, stderr]) stream.destroy();
    };
    const takeMore = (): void => {
      connection.hold(false);
      dialogue.offerTurn();
    };
    for (const event of ['drain', 'error', 'close']) stdin.on(event, takeMore);
    for (const stream of [stdout, stderr])
      stream.setEncoding('utf8').on('data', (text: string) => (dialogue.output(text), pace()));
    child.on('close', (code, name) => {
      this.children.delete(child);
      dialogue.exit(code === 0 ? '' : `the program ended: ${name ?? `status ${code}`}`);
    });
    connection.handle({
      onPrimitive(primitive) {
        dialogue.receive(primitive);
        if (dialogue.ended) stop();
        else pace();
      },
      onDrained: pace,
      onEnd: stop,
    });
  }
}
