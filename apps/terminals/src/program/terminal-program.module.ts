import { Module } from '@nestjs/common';
import { ProgramEdge } from './program-edge.ts';

@Module({ providers: [ProgramEdge] })
export default class TerminalProgramModule {}
