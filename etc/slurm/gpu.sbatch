#!/bin/bash
# As cpu.sbatch, with one rank for each GPU and the CUDA build's spindrift on the PATH.
#SBATCH --job-name=spindrift
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=4
#SBATCH --gpus-per-node=4
#SBATCH --time=24:00:00
#SBATCH --signal=USR1@600
#SBATCH --output=log.spindrift.%j

# Each rank takes the GPU that matches its place on the node, among those that Slurm shows it.
srun spindrift
