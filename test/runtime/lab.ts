// A real broker, with services and clients in the test's own process.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Module } from '@nestjs/common';
import { startBroker } from '@septet/broker';
import { AccessPoint, Bus } from '@septet/bus';
import { EMPTY } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { LayerModule, startService } from '@septet/runtime';
import { vi } from 'vitest';

export const eventually = (check, timeout = 20_000) => vi.waitFor(check, { timeout, interval: 10 });

export const connectRequest = (tsap = '') => ({
  name: 'T-CONNECT.request',
  calledAddress: '',
  callingAddress: '',
  calledTsap: new TextEncoder().encode(tsap),
  callingTsap: EMPTY,
  expedited: false,
  userData: EMPTY,
});

export function numbered(number, length = 4) {
  const userData = new Uint8Array(length);
  new DataView(userData.buffer).setUint32(0, number);
  return { name: 'T-DATA.request', userData };
}

export const numberOf = ({ userData }) => new DataView(userData.buffer, userData.byteOffset).getUint32(0);

export async function startLab(settings = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'septet-lab-'));
  const token = 'lab';
  const closers = [];
  const lab = {
    broker: await startBroker({ directory, token, settings }),

    async restartBroker({ whileAway, forget = false } = {}) {
      await lab.broker.stop('SIGKILL');
      await whileAway?.();
      if (forget) rmSync(join(directory, 'jetstream'), { recursive: true });
      lab.broker = await startBroker({ directory, token, settings, port: lab.broker.port });
    },

    async bus(options = {}) {
      const bus = await Bus.connect({ network: 'lab', broker: { url: lab.broker.url, token }, ...options });
      closers.push(() => bus.close());
      return bus;
    },

    /** Both sides of the access point `alpha.NAME`, each on a bus of its own. */
    async hop(name, service = transportService, options = {}) {
      const [userBus, providerBus] = [await lab.bus(), await lab.bus()];
      const port = { name: 'upper', side: 'upper', service };
      const provider = new AccessPoint(providerBus, { accessPoint: `alpha.${name}`, port, ...options });
      return { user: AccessPoint.above(userBus, 'alpha', name, service), provider, userBus, providerBus };
    },

    /** One replica of a machine that offers `service` as `alpha/NAME`, over `alpha/BELOW` if that is given. */
    async replica(name, machine, { below, service = transportService, driver, wait = true, env } = {}) {
      const application = function Application() {};
      Module({
        imports: [
          LayerModule.serve({ name, offers: service, needs: [], machine: { stateVersion: 1, ...machine } }, { driver }),
        ],
      })(application);
      const ports = [{ name: 'upper', side: 'upper', service: service.name, accessPoint: `alpha.${name}` }];
      if (below) ports.push({ name: 'lower', side: 'lower', service: service.name, accessPoint: `alpha.${below}` });
      const plan = { version: 1, network: 'lab', host: 'alpha', name, layer: name, ports, config: {} };
      const environment = {
        NATS_URL: lab.broker.url,
        NATS_TOKEN: token,
        SEPTET_LOG_LEVEL: process.env.SEPTET_LOG_LEVEL ?? 'silent',
        ...env,
      };
      const running = await startService(application, plan, environment, (error) => {
        throw error;
      });
      closers.push(() => running.stop(0));
      if (wait) await vi.waitUntil(() => running.context.ready, { timeout: 20_000, interval: 10 });
      return running;
    },

    async clear() {
      await Promise.all(closers.splice(0).map((close) => close()));
    },

    async stop() {
      await lab.clear();
      await lab.broker.stop();
      rmSync(directory, { recursive: true });
    },
  };
  return lab;
}

/** Cuts a bus off without a word, as the death of its process would. */
export async function sever(bus) {
  bus.turns.close();
  await bus.nats.close();
}
