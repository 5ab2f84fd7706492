import { createHosts } from '../../../ncp/src/testing/hosts.ts';
import { iecLayer } from '../layer.ts';

const ACCOUNTS = { bbn: ['thomas', 'bressler'], mit: ['bressler', 'guest'], utah: ['thomas', 'guest'] };

/** Three sites, and a host `tip` that has only sockets. `options` are by site. */
export function createSites(options = {}, simulation = {}, sites = Object.keys(ACCOUNTS)) {
  const hosts = createHosts([...Object.keys(ACCOUNTS), 'tip'], simulation);
  const { sim } = hosts;
  const servers = Object.entries(ACCOUNTS).map(([host, accounts]) => {
    const config = { ...iecLayer.options.parse({ accounts, ...options[host] }), host, sites };
    return sim.add(`${host}/iec`, iecLayer, { config, over: `${host}/ncp` });
  });
  function login(site, user = '') {
    const connection = sim.user(`${site}/iec`).connect({ name: 'IEC-LOGIN.request', user, quiet: false });
    const lines = [];
    let ready = false;
    const take = ({ name, text, failure, explanation }) => {
      ready ||= name !== 'IEC-LINE.indication';
      if ((text ?? failure ?? explanation) !== undefined) lines.push(text ?? explanation ?? `? ${failure}`);
    };
    connection.take().forEach(take);
    connection.onPrimitive = take;
    const read = () => (sim.advance(1000), lines.splice(0));
    const type = (text) => {
      ready = false;
      connection.send({ name: 'IEC-LINE.request', text });
      sim.runUntil(() => ready);
      return read();
    };
    return { connection, greeting: read()[0], read, type };
  }
  return { ...hosts, servers, login };
}
