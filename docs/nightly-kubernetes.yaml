# The nightly run on Kubernetes. The logic is in .ci/nightly. This file has not been run on a cluster.
#
# The image is a built checkout:
#   FROM node:24-trixie
#   WORKDIR /libcdiff
#   COPY . .
#   RUN npm run build
#
# Kubernetes does not order Jobs, so run these in turn. The shards need only have ended, well or badly:
#   set -e
#   kubectl delete job -l app=libcdiff-nightly --cascade=foreground
#   kubectl apply -f nightly-kubernetes.yaml -l step=start
#   kubectl wait job/libcdiff-start --for=condition=Complete --timeout=10m
#   for step in shard finish; do
#     kubectl apply -f nightly-kubernetes.yaml -l step=$step
#     kubectl wait job/libcdiff-$step --for=jsonpath='{.status.conditions[0].status}'=True --timeout=1h
#   done
#   kubectl wait job/libcdiff-finish --for=condition=Complete --timeout=1m
#
# The last line is the verdict. The reports are in results/ on the volume, and corpus/ there grows each night.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: libcdiff-nightly
  labels: { app: libcdiff-nightly, step: start }
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 1Gi }
---
apiVersion: batch/v1
kind: Job
metadata:
  name: libcdiff-start
  labels: { app: libcdiff-nightly, step: start }
spec:
  activeDeadlineSeconds: 600
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: start
          image: registry.example.com/libcdiff
          # Add a seed to fix it.
          command: [.ci/nightly, start]
          env: [{ name: NIGHTLY_DIR, value: /nightly }]
          volumeMounts: [{ name: nightly, mountPath: /nightly }]
      volumes: [{ name: nightly, persistentVolumeClaim: { claimName: libcdiff-nightly } }]
---
apiVersion: batch/v1
kind: Job
metadata:
  name: libcdiff-shard
  labels: { app: libcdiff-nightly, step: shard }
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  # A shard that fails is tried once more, and does not stop the others. This needs Kubernetes 1.29.
  backoffLimitPerIndex: 1
  activeDeadlineSeconds: 3300
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: shard
          image: registry.example.com/libcdiff
          # The last word is the number of completions.
          command: [.ci/nightly, shard, $(JOB_COMPLETION_INDEX), '4']
          env:
            - { name: NIGHTLY_DIR, value: /nightly }
            - { name: NIGHTLY_FUZZ, value: --time 20m --stress all --jobs 2 }
          resources:
            requests: { cpu: '2', memory: 2Gi }
          volumeMounts: [{ name: nightly, mountPath: /nightly }]
      volumes: [{ name: nightly, persistentVolumeClaim: { claimName: libcdiff-nightly } }]
---
apiVersion: batch/v1
kind: Job
metadata:
  name: libcdiff-finish
  labels: { app: libcdiff-nightly, step: finish }
spec:
  # A failure here is the verdict.
  backoffLimit: 0
  activeDeadlineSeconds: 1800
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: finish
          image: registry.example.com/libcdiff
          command: [.ci/nightly, finish]
          env: [{ name: NIGHTLY_DIR, value: /nightly }]
          volumeMounts: [{ name: nightly, mountPath: /nightly }]
      volumes: [{ name: nightly, persistentVolumeClaim: { claimName: libcdiff-nightly } }]
