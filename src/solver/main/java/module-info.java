/**
 * Solves the one-dimensional nonlinear Schrödinger equation by a conservative local discontinuous Galerkin method.
 * Start at {@link org.cldg.Solver}. With {@code --add-modules jdk.incubator.vector} it runs on the vector backend, and
 * without on the scalar one. The vector backend also needs jdk.management, which a full JDK loads by itself.
 */
@SuppressWarnings({"requires-automatic", "exports"})
module org.cldg {
    requires hipparchus.core;
    requires org.agrona;
    requires static jdk.incubator.vector;
    requires static jdk.management;
    requires static org.jspecify;

    exports org.cldg;
    exports org.cldg.model;
    exports org.cldg.study;
}
