"""The usual way to animate in Streamlit: a new matplotlib figure for every frame."""

import matplotlib.pyplot as plt
import numpy as np
import streamlit as st

import swarm

function = swarm.landscape("rastrigin")
x, y = np.meshgrid(*np.linspace(*function.bounds.T, 200).T)
terrain = function(np.column_stack([x.ravel(), y.ravel()])).reshape(x.shape)
picture = st.empty()
for frame in swarm.minimize(function, method="cs", record=True).trace:
    figure, axes = plt.subplots(figsize=(6, 6))
    axes.contourf(x, y, terrain, 20)
    axes.scatter(*frame.x.T, color="white")
    picture.pyplot(figure, width=600)
    plt.close(figure)
