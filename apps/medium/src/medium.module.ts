import { Module } from '@nestjs/common';
import { mediumLayer, type MediumConfig } from '@septet/osi/physical';
import { LayerModule, type ServiceContext } from '@septet/runtime';
import { UdpDriver } from './udp-driver.ts';

function driver(context: ServiceContext<MediumConfig>): UdpDriver {
  const { udp } = context.config;
  return new UdpDriver(udp && { ...udp, listen: context.listenAt(udp.listen) });
}

@Module({ imports: [LayerModule.serve(mediumLayer, { driver })] })
export default class MediumModule {}
