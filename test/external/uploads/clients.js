// The real clients, told everything that they would otherwise look for in files or ask a metadata server.
import { devNull } from 'node:os';
import { S3Client } from '@aws-sdk/client-s3';
import { Storage } from '@google-cloud/storage';
import { PassThroughClient } from 'google-auth-library';

export { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
export { CRC32C } from '@google-cloud/storage';

// No setting of the machine's may send a request elsewhere.
for (const name of Object.keys(process.env)) {
  if (/^(AWS_|GOOGLE_|GCLOUD_|STORAGE_EMULATOR_HOST$|https?_proxy$)/i.test(name)) delete process.env[name];
}
Object.assign(process.env, {
  AWS_CONFIG_FILE: devNull,
  AWS_SHARED_CREDENTIALS_FILE: devNull,
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
  METADATA_SERVER_DETECTION: 'none',
});

export function s3Client(endpoint, options) {
  return new S3Client({
    endpoint,
    forcePathStyle: true,
    region: 'us-east-1',
    defaultsMode: 'standard',
    credentials: { accessKeyId: 'made-up', secretAccessKey: 'made-up' },
    maxAttempts: 1,
    ...options,
  });
}

export function cloudFile(endpoint, options) {
  const storage = new Storage({
    apiEndpoint: endpoint,
    projectId: 'made-up',
    // It signs nothing. From version 9 on, the client would fetch a token from Google even for another endpoint.
    authClient: new PassThroughClient(),
    retryOptions: { autoRetry: false },
    ...options,
  });
  return storage.bucket('bucket').file('object');
}
