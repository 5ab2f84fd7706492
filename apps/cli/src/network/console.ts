import { openNetwork } from '@septet/client';
import { Failure, interruptibly, whenAborted } from '@septet/command';
import { SECRET } from '@septet/kubernetes';
import type { Registry } from '@septet/registry';

export async function showConsole(registry: Registry): Promise<void> {
  const { console: address, cluster } = await openNetwork(registry);
  if (!address) throw new Failure("The console's address is not known. Set SEPTET_CONSOLE to its URL.");
  if (!cluster) return console.log(address);
  await cluster.reachConsole();
  await interruptibly(async (signal) => {
    const template = `'{{index .data "${SECRET.token}" | base64decode}}'`;
    const command = `kubectl ${cluster.kubectl.options} get secret ${SECRET.name} --template ${template}`;
    console.log(address);
    console.error(`The page asks for the network's token, which this prints:\n  ${command}\nPress Ctrl-C to stop.`);
    await cluster.hold(whenAborted(signal).catch(() => undefined));
  });
}
