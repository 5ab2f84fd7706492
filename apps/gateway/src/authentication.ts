import { ServerInterceptingCall, status, type ServerInterceptor } from '@grpc/grpc-js';
import { bearerToken, type Exposure } from '@septet/exposure';

/** Kubernetes probes carry no token, and learn nothing but that the gateway is up. */
const OPEN_TO_ALL = '/grpc.health.v1.Health/';

/** Refuses a call before any of its messages is read. */
export function requireToken(exposure: Exposure): ServerInterceptor {
  return ({ path }, call) =>
    new ServerInterceptingCall(call, {
      start: (proceed) =>
        proceed({
          onReceiveMetadata(metadata, next) {
            const token = bearerToken(metadata.get('authorization')[0]?.toString());
            if (path.startsWith(OPEN_TO_ALL) || exposure.admits(token)) return next(metadata);
            const details = token ? 'The token is wrong.' : 'Send the metadata "authorization: Bearer TOKEN".';
            call.sendStatus({ code: status.UNAUTHENTICATED, details });
          },
        }),
    });
}
