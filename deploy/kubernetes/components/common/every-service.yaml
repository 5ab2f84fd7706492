# Written by "septet manifests". A patch for the Deployment of every service.
apiVersion: apps/v1
kind: Deployment
metadata: { name: every-service }
spec:
  strategy: { type: RollingUpdate, rollingUpdate: { maxSurge: 1, maxUnavailable: 0 } }
  template:
    metadata:
      labels: { app.kubernetes.io/component: service, app.kubernetes.io/part-of: septet }
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '9464'
        septet/settings: hash-12bd690b
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      tolerations:
        - key: node.kubernetes.io/not-ready
          operator: Exists
          effect: NoExecute
          tolerationSeconds: 10
        - key: node.kubernetes.io/unreachable
          operator: Exists
          effect: NoExecute
          tolerationSeconds: 10
      containers:
        - name: service
          image: septet
          envFrom: [ { configMapRef: { name: septet-settings } } ]
          env:
            - name: NATS_PASSWORD
              valueFrom: { secretKeyRef: { name: septet, key: nats-password } }
            - { name: SEPTET_TOKEN, valueFrom: { secretKeyRef: { name: septet, key: token } } }
          ports: [ { name: health, containerPort: 9464 } ]
          startupProbe:
            httpGet: { path: /healthz, port: health }
            periodSeconds: 1
            timeoutSeconds: 5
            failureThreshold: 180
          readinessProbe:
            httpGet: { path: /readyz, port: health }
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 2
          livenessProbe:
            httpGet: { path: /healthz, port: health }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          resources: { requests: { cpu: 25m, memory: 128Mi }, limits: { memory: 512Mi } }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ ALL ] }
          volumeMounts:
            - { name: plan, mountPath: /etc/septet, readOnly: true }
            - { name: secret, mountPath: /etc/septet-secret, readOnly: true }
      volumes: [ { name: secret, secret: { secretName: septet } } ]
