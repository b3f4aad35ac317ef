package io.taskgate.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One fault of a run.
 *
 * @param service the one that is hit or, in an outage, the one that is also killed and must start during it
 */
record Fault(Type type, Service service, int replica, MockModel.Failure failure) {

    enum Type {
        KILL,
        FREEZE,
        /** A second process starts with a frozen replica's instance id, and then the first wakes. */
        TWIN,
        BROKER,
        DATABASE,
        MODEL
    }

    /** Every service is killed once in a round, and every other type comes once. */
    static final int ROUND = Service.values().length + Type.values().length - 1;

    /** Targets and the model's failures rotate from round to round; the order and the replicas are drawn. */
    static List<Fault> plan(long seed, int count) {
        Random random = new Random(seed);
        List<Service> services = List.of(Service.values());
        List<Service> withDatabase = List.of(Service.REPORT, Service.GATEWAY, Service.VALIDATOR);
        List<Fault> plan = new ArrayList<>();
        for (int round = 0; plan.size() < count; round++) {
            List<Fault> faults = new ArrayList<>();
            services.forEach(service -> faults.add(on(Type.KILL, service, random)));
            faults.add(on(Type.FREEZE, turn(services, round), random));
            faults.add(on(Type.TWIN, turn(services, round + 1), random));
            faults.add(on(Type.BROKER, turn(services, round + 1), random));
            faults.add(on(Type.DATABASE, turn(withDatabase, round), random));
            faults.add(new Fault(Type.MODEL, Service.GATEWAY, 0, turn(List.of(MockModel.Failure.values()), round)));
            Collections.shuffle(faults, random);
            plan.addAll(faults);
        }
        return plan.subList(0, count);
    }

    private static Fault on(Type type, Service service, Random random) {
        return new Fault(type, service, random.nextInt(2), null);
    }

    private static <T> T turn(List<T> choices, int round) {
        return choices.get(round % choices.size());
    }
}
