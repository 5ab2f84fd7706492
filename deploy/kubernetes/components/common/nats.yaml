# Written by "septet manifests". The broker.
apiVersion: v1
kind: Service
metadata: { name: septet-nats, labels: { app.kubernetes.io/name: septet-nats } }
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: septet-nats }
  ports: [ { name: client, port: 4222 }, { name: route, port: 6222 } ]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: septet-nats, labels: { app.kubernetes.io/name: septet-nats } }
spec:
  serviceName: septet-nats
  replicas: 3
  podManagementPolicy: Parallel
  selector: { matchLabels: { app.kubernetes.io/name: septet-nats } }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: septet-nats
        app.kubernetes.io/component: broker
        app.kubernetes.io/part-of: septet
      annotations: { septet/configuration: hash-fc3774f }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/name: septet-nats } }
      containers:
        - name: nats
          image: nats:2.14.0-alpine
          command:
            - sh
            - -c
            - |
              for password in $PASSWORD $OTHER_PASSWORD; do
                for member in septet-nats-0.septet-nats septet-nats-1.septet-nats septet-nats-2.septet-nats; do
                  [ "$member" = "$POD_NAME.septet-nats" ] || routes="$routes,\"nats://route:$password@$member:6222\""
                done
              done
              ROUTES="[${routes#,}]" exec nats-server --config /etc/nats/nats.conf
          lifecycle: { preStop: { exec: { command: [ nats-server, --signal, ldm=1 ] } } }
          env:
            - { name: POD_NAME, valueFrom: { fieldRef: { fieldPath: metadata.name } } }
            - { name: PASSWORD, valueFrom: { secretKeyRef: { name: septet, key: nats-password } } }
            - name: OTHER_PASSWORD
              valueFrom: { secretKeyRef: { name: septet, key: nats-password-other, optional: true } }
            - { name: QUOTED_PASSWORD, value: '"$(PASSWORD)"' }
          ports:
            - { name: client, containerPort: 4222 }
            - { name: route, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          startupProbe:
            httpGet: { path: /healthz, port: monitor }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
          readinessProbe:
            httpGet:
              path: /healthz?js-server-only=true
              port: monitor
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          livenessProbe:
            httpGet:
              path: /healthz?js-enabled-only=true
              port: monitor
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 6
          resources: { requests: { cpu: 100m, memory: 64Mi }, limits: { memory: 1Gi } }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ ALL ] }
          volumeMounts:
            - { name: configuration, mountPath: /etc/nats, readOnly: true }
            - { name: data, mountPath: /data }
      volumes: [ { name: configuration, configMap: { name: septet-nats } } ]
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata: { name: data }
      spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 1Gi } } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: septet-nats }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: septet-nats } } }
