"""Decodes each day's new record files into Parquet, on a Spark cluster.

Needs Airflow 2.4 or later with apache-airflow-providers-apache-spark, and a connection named
spark_default. Retries are safe: the checkpoint keeps finished work, and the output appears whole.
"""

from datetime import datetime, timedelta

from airflow import DAG
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator

DATA = "hdfs:///data/sensors"

with DAG(
    dag_id="bytemill_sensors",
    schedule="@daily",
    start_date=datetime(2026, 1, 1),
    catchup=False,
    # Of two runs that write one target on HDFS or S3, the earlier fails.
    max_active_runs=1,
    default_args={"retries": 2, "retry_delay": timedelta(minutes=10)},
):
    SparkSubmitOperator(
        task_id="decode",
        conn_id="spark_default",
        application="/opt/bytemill/lib/bytemill.jar",
        java_class="dev.bytemill.cli.Main",
        application_args=[
            "records",
            "--layout", "time:u64, xyz:i16[3], celsius:i16(2)",
            "--format", "parquet",
            "--overwrite",
            "--output-dir", f"{DATA}/parquet",
            "--checkpoint", f"{DATA}/state",
            "--summary", f"{DATA}/summary.json",
            f"{DATA}/incoming",
        ],
    )
