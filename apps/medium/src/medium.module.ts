import { Module } from '@nestjs/common';
import { mediumLayer } from '@septet/osi/physical';
import { LayerModule } from '@septet/runtime';
import { UdpDriver } from './udp-driver.ts';

@Module({ imports: [LayerModule.serve(mediumLayer, { driver: ({ config }) => new UdpDriver(config.udp) })] })
export default class MediumModule {}
