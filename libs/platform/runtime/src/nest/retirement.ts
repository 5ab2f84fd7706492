import { ConfigurationError, type ServiceContext } from '../context.ts';

/** How long a replica that has nothing left waits to be stopped, once nobody asks after it. */
const PATIENCE = 15_000;

/**
 * The handler of the control call `retire`, which comes before a replica that holds sockets is stopped. The replicas
 * that it names take no new work, keep what they have without a time limit, and answer whether it has all ended. The
 * caller repeats the call until then. If the caller gives up, the replica ends in due course, and is started afresh.
 */
export function retirement(
  context: ServiceContext,
  leave: () => Promise<void>,
): (order: { replicas?: readonly string[] }) => Promise<boolean | undefined> {
  let leaving: Promise<void> | undefined;
  let abandonment: NodeJS.Timeout | undefined;
  const abandon = (): void => context.die(new ConfigurationError('This replica was retired, and then not stopped.'));
  return async ({ replicas }) => {
    if (!replicas?.includes(context.bus.id)) return undefined;
    if (!leaving) context.log.info('Retiring: no new connections are taken.');
    leaving ??= leave().then(() => void (abandonment = setTimeout(abandon, PATIENCE).unref()), context.die);
    abandonment?.refresh();
    return abandonment !== undefined;
  };
}
