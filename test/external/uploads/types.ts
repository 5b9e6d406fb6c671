// Compiled, and never run: the adapters' published types must fit the clients'.
import type { S3ClientConfig } from '@aws-sdk/client-s3';
import type { StorageOptions } from '@google-cloud/storage';
import { checksumAlgorithms } from 'sevenbit/compat/aws';
import { crc32cGenerator } from 'sevenbit/compat/gcs';

export const s3: S3ClientConfig = { checksumAlgorithms };
export const storage: StorageOptions = { crc32cGenerator };

// @ts-expect-error If this passed, the lines above would prove nothing.
export const wrongS3: S3ClientConfig = { checksumAlgorithms: { CRC32: crc32cGenerator } };
// @ts-expect-error The same.
export const wrongStorage: StorageOptions = { crc32cGenerator: () => new checksumAlgorithms.CRC32C() };
