import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import protobuf from 'protobufjs';
import type { Plugin } from 'rolldown';

/** gRPC's health and reflection packages read their own proto files from `__dirname/../../proto`. */
export const grpcProtoPaths: Plugin = {
  name: 'grpc-proto-paths',
  transform: {
    filter: { id: /(grpc-health-check|@grpc[\\/]reflection)[\\/]build[\\/].*\.js$/ },
    handler: (code) => code.replaceAll('__dirname', "require('node:path').join(__dirname, '../grpc/build/src')"),
  },
};

/** Puts those files in dist/, with the descriptors of them and of proto/ that the gateway's reflection serves. */
export function writeGrpcFiles(): void {
  mkdirSync('dist/grpc', { recursive: true });
  cpSync('node_modules/grpc-health-check/proto', 'dist/grpc/proto', { recursive: true });
  cpSync('node_modules/@grpc/reflection/build/proto/grpc', 'dist/grpc/proto/grpc', { recursive: true });

  const files = [...descriptorsOf('proto'), ...descriptorsOf('dist/grpc/proto')];
  writeFileSync('dist/grpc/descriptors.json', JSON.stringify([...new Set(files)]));
}

/** The files of a directory and their imports, each as a FileDescriptorProto in base64. */
function descriptorsOf(directory: string): string[] {
  const buf = ['node_modules/@bufbuild/buf/bin/buf', 'build', directory, '--as-file-descriptor-set'];
  const set = execFileSync(process.execPath, [...buf, '--exclude-source-info', '--output', '-']);
  // A FileDescriptorSet is nothing but its files, each after a tag.
  const reader = protobuf.Reader.create(set);
  const files: string[] = [];
  while (reader.pos < reader.len) files.push(Buffer.from(reader.skip().bytes()).toString('base64'));
  return files;
}
